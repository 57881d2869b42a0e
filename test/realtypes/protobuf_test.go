package realtypes

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"google.golang.org/protobuf/types/descriptorpb"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/structpb"
	"google.golang.org/protobuf/types/known/timestamppb"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

func TestWellKnownTypes(t *testing.T) {
	assertMatchesWithoutAllocating(t, inJune(KnownAll), []example[Request]{
		{"filled", &Request{
			Sent:    timestamppb.New(june),
			Retries: []*timestamppb.Timestamp{nil, timestamppb.New(june.Add(time.Nanosecond))},
			TTL:     durationpb.New(-1500 * time.Millisecond),
			Nick:    wrapperspb.String("ada"),
			Urgent:  wrapperspb.Bool(true),
			Weight:  wrapperspb.Float(0.1),
		}, "Expired Retried Backward Field Urgent Light"},
		{"present and zero", &Request{
			Sent:   &timestamppb.Timestamp{},
			TTL:    &durationpb.Duration{},
			Nick:   wrapperspb.String(""),
			Urgent: wrapperspb.Bool(false),
		}, "Epoch Expired AsTime Blank Calm"},
		{"longer than a time.Duration", &Request{
			Sent: timestamppb.New(june),
			TTL:  &durationpb.Duration{Seconds: 300 * 365 * 24 * 3600},
		}, ""},
		{"absent", &Request{}, "Unsent"},
	})
}

func TestGettersGiveDefaults(t *testing.T) {
	claims := func(user, level any) *structpb.Struct {
		s, err := structpb.NewStruct(map[string]any{"user": user, "level": level})
		require.NoError(t, err)
		return s
	}
	file := &descriptorpb.FileDescriptorProto{Options: &descriptorpb.FileOptions{
		GoPackage:   new("shop"),
		OptimizeFor: descriptorpb.FileOptions_CODE_SIZE.Enum(),
	}}
	assertMatchesWithoutAllocating(t, GetterAll, []example[Request]{
		{"filled", &Request{File: file, Claims: claims(map[string]any{"admin": true}, 3)}, "Packaged Admin Numeric"},
		{"other members of the oneof", &Request{File: file, Claims: claims("admin", "3")}, "Packaged NoLevel"},
		{"no options", &Request{File: &descriptorpb.FileDescriptorProto{}}, "Fast Unset NoLevel"},
		{"absent", &Request{}, "Fast Unset NoLevel"},
	})
}
