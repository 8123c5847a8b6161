import { parseLanguage, type SettingsReader } from '../platform/index.js';

export interface FrameworkSettings {
  defaultLanguage: string;
  /** How CASE documents and Moodle files name the framework and its owner. */
  framework: { title: string; publisher: string };
  graphqlTimeoutSeconds: number;
  isGuardOff: boolean;
  review: { isRequired: boolean; approvalsNeeded: number };
}

export function frameworkSettingsOf(read: SettingsReader): FrameworkSettings {
  return {
    defaultLanguage:
      read.parsed('CADRE_DEFAULT_LANGUAGE', 'a language tag such as en or hi-IN', parseLanguage) ?? 'en',
    framework: {
      title: read.text('CADRE_FRAMEWORK_TITLE') ?? 'Competency framework',
      publisher: read.text('CADRE_FRAMEWORK_PUBLISHER') ?? 'Cadre',
    },
    graphqlTimeoutSeconds: read.integer('CADRE_GRAPHQL_TIMEOUT_SECONDS', 1, 60) ?? 10,
    isGuardOff: read.choice('CADRE_GUARD', ['on', 'off']) === 'off',
    review: {
      isRequired: read.choice('CADRE_REVIEW', ['optional', 'required']) === 'required',
      approvalsNeeded: read.integer('CADRE_APPROVALS', 1, 20) ?? 1,
    },
  };
}
