# Your own rules, laid over the masterlist.
groups:
  - name: Lanterns
    description: Small lights that should win over the big lighting mods.
    after:
      - Lighting

  # Extends a masterlist group, so that it also waits for the lanterns.
  - name: Generated Patches
    after:
      - Lanterns

plugins:
  - name: 'Harbour Lanterns.esp'
    group: Lanterns

  - name: 'Fishing Villages.esp'
    after: [ 'Roadside Inns.esp' ]
