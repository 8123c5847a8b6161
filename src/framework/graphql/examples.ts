/** GraphiQL opens with a tab for each. They suit any framework, and the sample best. */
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
  `# A connection has what is on the mapping.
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
  `# Roles that nobody has put into Tamil yet.
query Untranslated {
  roles(where: { variants: { none: { language: { eq: "ta" } } } }) {
    code
    name
  }
}
`,
];
