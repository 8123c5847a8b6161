/** GraphiQL opens a tab for each example. They work on any framework, but are written for the sample data. */
export const EXAMPLES = [
  `# A tree in Hindi, with fallback.
query Tree {
  positions(limit: 1) {
    code
    text(language: "hi") { name language }
    roles {
      code
      text(language: "hi") { name language }
      activities {
        code
        text(language: "hi") { name language }
      }
    }
  }
}
`,
  `# Upwards: who needs a competency?
query Usage {
  competencies(limit: 1) {
    name
    activities(limit: 10) {
      name
      roles(limit: 10) {
        name
        positions { code name }
      }
    }
  }
}
`,
  `# A connection gives the properties of a mapping.
query Levels {
  activities(limit: 3) {
    name
    competenciesConnection {
      edges {
        properties { levels }
        node {
          text { name levels { number name description } }
        }
      }
    }
  }
}
`,
  `# Roles that have no Tamil translation yet.
query Untranslated {
  roles(where: { variants: { none: { language: { eq: "ta" } } } }) {
    code
    name
  }
}
`,
];
