import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const FONTS =
  "'Inter Variable', 'Noto Sans Devanagari Variable', 'Noto Sans Tamil Variable', 'Noto Sans Arabic Variable', system-ui, sans-serif";

export const theme = createTheme({
  fontFamily: FONTS,
  headings: {
    fontFamily: FONTS,
    fontWeight: '650',
    sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1.1rem' }, h3: { fontSize: '0.95rem' } },
  },
  colors: {
    brand: [
      '#eef2ff',
      '#e0e7ff',
      '#c7d2fe',
      '#a5b4fc',
      '#a5b4fc',
      '#6366f1',
      '#5b54e8',
      '#4f46e5',
      '#4338ca',
      '#3730a3',
    ],
    dark: [
      '#e4e6ec',
      '#c3c7d1',
      '#a3a9b7',
      '#7d8494',
      '#3a3f4c',
      '#2d313c',
      '#23262f',
      '#1a1c23',
      '#14161b',
      '#0e0f13',
    ],
    danger: [
      '#fef2f2',
      '#fee2e2',
      '#fecaca',
      '#fca5a5',
      '#fca5a5',
      '#ef4444',
      '#dc2626',
      '#c81e1e',
      '#b91c1c',
      '#991b1b',
    ],
  },
  primaryColor: 'brand',
  primaryShade: 7,
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Table: { defaultProps: { verticalSpacing: 'sm', horizontalSpacing: 'md' } },
    Paper: { defaultProps: { withBorder: true } },
  },
});

/** Overrides Mantine's greys and reds, which do not meet WCAG's contrast requirement. */
export const colours: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#5b6272',
    '--mantine-color-placeholder': '#6b7280',
    '--mantine-color-error': '#b91c1c',
    '--mantine-color-text': '#171a21',
    '--mantine-color-default-border': '#dfe2e8',
  },
  dark: {
    '--mantine-color-dimmed': '#a3a9b7',
    '--mantine-color-placeholder': '#9399a8',
    '--mantine-color-error': '#fca5a5',
  },
});
