package main

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

func matches(rule ContainerFindingRule, container corev1.Container, spec corev1.PodSpec) bool {
	return slices.Contains(ContainerFindingAll(nil, &container, &corev1.Pod{Spec: spec}), rule)
}

func memoryLimit(amount string) corev1.ResourceRequirements {
	if amount == "" {
		return corev1.ResourceRequirements{}
	}
	return corev1.ResourceRequirements{Limits: corev1.ResourceList{corev1.ResourceMemory: resource.MustParse(amount)}}
}

func TestLatestImage(t *testing.T) {
	for image, want := range map[string]bool{
		"nginx":                           true,
		"nginx:latest":                    true,
		"registry.example:5000/nginx":     true,
		"nginx:1.27":                      false,
		"registry.example:5000/nginx:1.2": false,
		"nginx:latest@sha256:0a1b":        false,
	} {
		assert.Equal(t, want, matches(ContainerFindingLatestImage, corev1.Container{Image: image}, corev1.PodSpec{}), image)
	}
}

func TestMemoryLimits(t *testing.T) {
	for _, c := range []struct {
		own, ofPod string
		none, high bool
	}{
		{none: true},
		{own: "0", none: true},
		{own: "2Gi"},
		{own: "2147483649", high: true},
		{own: "2.1G"},
		{own: "2.2G", high: true},
		{ofPod: "1Gi"},
		{ofPod: "4Gi", high: true},
		{own: "1Gi", ofPod: "4Gi"},
	} {
		container := corev1.Container{Resources: memoryLimit(c.own)}
		spec := corev1.PodSpec{Resources: new(memoryLimit(c.ofPod))}
		assert.Equal(t, c.none, matches(ContainerFindingNoMemoryLimit, container, spec), "%+v", c)
		assert.Equal(t, c.high, matches(ContainerFindingHighMemoryLimit, container, spec), "%+v", c)
	}
}

func TestContainerOverridesTheUserOfItsPod(t *testing.T) {
	asRoot := corev1.PodSpec{SecurityContext: &corev1.PodSecurityContext{RunAsUser: new(int64(0))}}
	asUser := corev1.Container{SecurityContext: &corev1.SecurityContext{RunAsUser: new(int64(1000))}}
	assert.True(t, matches(ContainerFindingRunsAsRoot, corev1.Container{}, asRoot))
	assert.False(t, matches(ContainerFindingRunsAsRoot, asUser, asRoot))
}

func TestTerminatingIsStuckAfterFiveMinutes(t *testing.T) {
	pod := &corev1.Pod{ObjectMeta: metav1.ObjectMeta{DeletionTimestamp: new(metav1.NewTime(now))}}
	assert.NotContains(t, PodFindingAll(nil, pod, now.Add(5*time.Minute)), PodFindingStuckTerminating)
	assert.Contains(t, PodFindingAll(nil, pod, now.Add(6*time.Minute)), PodFindingStuckTerminating)
}
