package realtypes

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
)

func limits(cpu, memory string) corev1.ResourceList {
	return corev1.ResourceList{corev1.ResourceCPU: resource.MustParse(cpu), corev1.ResourceMemory: resource.MustParse(memory)}
}

func TestKubernetesTypes(t *testing.T) {
	assertMatchesWithoutAllocating(t, ObjectAll, []example[Workload]{
		{"filled", &Workload{
			Meta:    &metav1.ObjectMeta{Name: "web"},
			Started: new(metav1.NewTime(june.In(time.FixedZone("east", 3600)))),
			Renewed: metav1.NewMicroTime(june.Add(time.Millisecond)),
			Timeout: &metav1.Duration{Duration: time.Minute},
			Port:    intstr.FromInt32(80),
			Limits:  limits("250m", "1025Mi"),
		}, "Named Started Renewed Patient WebPort LargeLimit SmallCPU"},
		{"past the bounds", &Workload{Meta: &metav1.ObjectMeta{}, Limits: limits("251m", "1024Mi")}, ""},
		{"named port", &Workload{Port: intstr.FromString("http")}, "Nameless WebPort"},
		{"a name is no number", &Workload{Port: intstr.FromString("80")}, "Nameless"},
		{"nil", nil, "Nameless"},
	})
}

// Cmp turns its receiver into a big decimal when the other quantity is one, as "1.5Gi" is.
func TestOperatorsLeaveQuantitiesUnchanged(t *testing.T) {
	volume := func(size, used, snapshot string) *Volume {
		return &Volume{
			Size:      resource.MustParse(size),
			Used:      new(resource.MustParse(used)),
			Snapshots: []resource.Quantity{resource.MustParse(snapshot), resource.MustParse("0.25Gi")},
		}
	}
	examples := func() []example[Volume] {
		return []example[Volume]{
			{"whole size", volume("1536Mi", "1.5Gi", "512Mi"), "Exact Full Listed"},
			{"fractional size", volume("1.25Gi", "1Gi", "2Gi"), "Outgrown"},
		}
	}
	tested := examples()
	assertMatches(t, SpaceAll, tested)
	assert.Equal(t, examples(), tested)
}
