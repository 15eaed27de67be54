# The rules for the made-up game that make-game.mjs writes.
groups:
  - name: &official Official Files
    description: The game and its add-ons.
  - name: &fixes Fixes
    description: Bug fixes that other mods build on. They load **early**, so that anything can override them.
    after: [ *official ]
  - name: default
    after: [ *fixes ]
  - name: &weather Weather
    after: [ default ]
  - name: &lighting Lighting
    description: Mods that relight whole cells, and must win over mods that only add things to them.
    after: [ *weather ]
  - name: &patches Generated Patches
    description: Written by tools from the finished load order, so *always last*.
    after: [ *lighting ]

plugins:
  - name: '(Skyrim|Update)\.esm'
    group: *official

  - name: 'Community Fixes.esp'
    group: *fixes
    url: [ { link: 'https://example.org/community-fixes', name: 'Community Fixes' } ]
    tag: [ Names, Stats ]

  - name: 'Northern Skies.esp'
    group: *weather

  - name: 'Warm Interiors.esp'
    group: *lighting
    url: [ { link: 'https://example.org/warm-interiors', name: 'Warm Interiors' } ]
    tag: [ C.Light ]
    msg:
      - type: warn
        content: 'This darkens **Roadside Inns**. A [patch](https://example.org/warm-inns) is available.'
        condition: 'active("Roadside Inns.esp") and not active("Roadside Inns - Warm Interiors.esp")'

  - name: 'Roadside Inns.esp'
    after: [ 'Better Roads.esp' ]

  - name: '(Quick Inventory|Travel Journal)\.esp'
    req:
      - name: '../script_loader.exe'
        display: '[Script Loader](https://example.org/script-loader)'

  - name: 'Campfire Cooking.esp'
    msg:
      - type: say
        content: 'Choose your recipes in its settings **before** you start a game.'

  - name: 'Merged Patch.*\.esp'
    group: *patches
