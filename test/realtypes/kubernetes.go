package realtypes

import (
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
)

//exprgen:file "kubernetes.expr"

// Workload has the types that Kubernetes objects are made of.
type Workload struct {
	Meta    *metav1.ObjectMeta
	Started *metav1.Time
	Renewed metav1.MicroTime
	Timeout *metav1.Duration
	Port    intstr.IntOrString
	Limits  corev1.ResourceList
}

// Volume has quantities in each of the places that Cmp could change.
type Volume struct {
	Size      resource.Quantity
	Used      *resource.Quantity
	Snapshots []resource.Quantity
}
