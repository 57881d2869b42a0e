package realtypes

import (
	"google.golang.org/protobuf/types/descriptorpb"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/structpb"
	"google.golang.org/protobuf/types/known/timestamppb"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

//exprgen:file "protobuf.expr"

// Request has well-known types, and messages with oneofs, enums and defaults.
type Request struct {
	Sent    *timestamppb.Timestamp
	Retries []*timestamppb.Timestamp
	TTL     *durationpb.Duration
	Nick    *wrapperspb.StringValue
	Urgent  *wrapperspb.BoolValue
	Weight  *wrapperspb.FloatValue
	Claims  *structpb.Struct
	File    *descriptorpb.FileDescriptorProto
}

func isMissing(t *timestamppb.Timestamp) bool { return t == nil }
