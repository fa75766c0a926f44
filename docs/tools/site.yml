site_name: mdmsym
site_description: Plane frames and continuous beams solved in symbols, with the hand working
use_directory_urls: false

theme:
  font: false
  features: [content.code.copy, navigation.sections, navigation.footer]
extra_css: [site.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            filters: ["!^_"]
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            docstring_section_style: list
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - Home: index.md
  - Tutorials:
      - tutorial-sheet.md
      - tutorial-homework.md
      - tutorial-checking.md
      - page.md
      - gallery.md
  - Theory:
      - signs.md
      - methods.md
      - arches.md
      - influence.md
      - moving-loads.md
  - Reference:
      - frame-file.md
      - commands.md
      - questions.md
      - sheets.md
      - checking.md
      - json.md
      - api.md
      - reference.md
  - The project:
      - validation.md
      - performance.md
      - contributing.md
      - architecture.md
