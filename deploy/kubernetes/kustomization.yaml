apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - disruption-budget.yaml
  - service.yaml
  - ingress.yaml
  - archive-volume.yaml
  - archive-job.yaml
images:
  - name: lineclear
    newName: registry.example/lineclear
    newTag: 0.1.0
