package main

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
)

//go:generate go tool exprgen
//exprgen:file "pods.expr"

// findings returns a line for each rule that the Pod, or one of its containers, matches.
func findings(pod *corev1.Pod, now time.Time) []string {
	var lines []string
	name := podName(pod)
	for _, rule := range PodFindingAll(nil, pod, now) {
		lines = append(lines, fmt.Sprintf("%s: %v: %s", name, rule, rule.Message()))
	}
	for _, container := range allContainers(&pod.Spec) {
		for _, rule := range ContainerFindingAll(nil, &container, pod) {
			lines = append(lines, fmt.Sprintf("%s: %v (container %s): %s", name, rule, container.Name, rule.Message()))
		}
	}
	return lines
}

func allContainers(spec *corev1.PodSpec) []corev1.Container {
	return slices.Concat(spec.InitContainers, spec.Containers)
}

// podName also names a Pod that the server has not seen yet, which may have only the start of a name.
func podName(pod *corev1.Pod) string {
	name := cmp.Or(pod.Name, pod.GenerateName, "(unnamed)")
	if pod.Namespace == "" {
		return name
	}
	return pod.Namespace + "/" + name
}
