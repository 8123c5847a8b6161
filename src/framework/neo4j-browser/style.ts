/** The console's colours, and sizes at which most of a name fits. */
const NODES = {
  Position: { diameter: 150, colour: '#6d28d9' },
  Role: { diameter: 130, colour: '#1d5fd0' },
  Activity: { diameter: 120, colour: '#0b7268' },
  Competency: { diameter: 120, colour: '#a84a08' },
};

function rule(selector: string, properties: Record<string, string>): string {
  const lines = Object.entries(properties).map(([name, value]) => `  ${name}: ${value};\n`);
  return `${selector} {\n${lines.join('')}}\n`;
}

function nodeRule(selector: string, diameter: number, colour: string, caption: string): string {
  return rule(selector, {
    diameter: `${diameter}px`,
    color: colour,
    'border-color': colour,
    'border-width': '2px',
    'text-color-internal': '#ffffff',
    'font-size': '12px',
    caption: `'${caption}'`,
  });
}

/** A style sheet in GraSS, for Neo4j Browser's `:style`. A later rule wins, so `Entity` comes before the types. */
export const GRAPH_STYLE = [
  nodeRule('node', 50, '#8a90a0', '<id>'),
  rule('relationship', {
    color: '#8a90a0',
    'shaft-width': '1px',
    'font-size': '10px',
    padding: '3px',
    'text-color-external': '#555b6b',
    'text-color-internal': '#ffffff',
    caption: "'<type>'",
  }),
  nodeRule('node.Entity', 120, '#555b6b', '{name}'),
  ...Object.entries(NODES).map(([label, { diameter, colour }]) =>
    nodeRule(`node.${label}`, diameter, colour, '{name}'),
  ),
  nodeRule('node.Variant', 50, '#555b6b', '{language}'),
  nodeRule('node.Level', 80, '#555b6b', '{name}'),
  rule('relationship.REQUIRES', { color: '#a84a08', 'font-size': '14px', caption: "'L {levels}'" }),
].join('');
