# A small made-up masterlist. Real ones hold thousands of entries in the same format.
groups:
  - name: &official Official Files
    description: The game and its add-ons.

  - name: &fixes Fixes
    description: Bug fixes that other mods build on. They load **early**, so that anything can override them.
    after: [ *official ]

  - name: default
    after: [ *fixes ]

  - name: &lighting Lighting
    description: Mods that relight whole cells, and must win over mods that only add things to them.
    after: [ default ]

  - name: &patches Generated Patches
    description: Written by tools from the finished load order, so *always last*.
    after: [ *lighting ]

plugins:
  - name: '(Skyrim|Update)\.esm'
    group: *official

  - name: 'Community Fixes.esp'
    group: *fixes

  - name: 'Warm Interiors.esp'
    group: *lighting

  - name: 'Roadside Inns.esp'
    after:
      - name: 'Better Roads.esp'
        condition: 'active("Better Roads.esp")'
    msg:
      - type: say
        content: 'A patch for Warm Interiors is available.'
        condition: 'active("Warm Interiors.esp") and not active("Roadside Inns - Warm Interiors.esp")'

  - name: 'Merged Patch.*\.esp'
    group: *patches
