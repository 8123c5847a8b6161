import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../platform/index.js';
import { outputOf } from './command-output.js';

const SUPPORTED_JAVA = [17, 21];

const INSTALLERS = [
  {
    marker: '/usr/bin/apt-get',
    java: 'sudo apt-get install default-jre-headless',
    maven: 'sudo apt-get install maven',
  },
  {
    marker: '/usr/bin/dnf',
    java: 'sudo dnf install java-21-openjdk-headless',
    maven: 'sudo dnf install maven',
  },
  { marker: '/usr/bin/pacman', java: 'sudo pacman -S jre21-openjdk-headless', maven: 'sudo pacman -S maven' },
  { marker: '/sbin/apk', java: 'sudo apk add openjdk21-jre-headless', maven: 'sudo apk add maven' },
  { marker: '/System/Library', java: 'brew install --cask temurin@21', maven: 'brew install maven' },
];

const ALTERNATIVES =
  'Or run `sh scripts/docker-secrets.sh && docker compose up` instead, or set NEO4J_URI to a Neo4j of your own.';

export async function findJava(): Promise<string> {
  if (process.platform === 'win32') {
    throw new StartupError(`The local Neo4j runs on Linux and macOS. On Windows, use WSL.\n${ALTERNATIVES}`);
  }
  const { JAVA_HOME } = process.env;
  let problem = 'Java was not found';
  for (const command of [...(JAVA_HOME ? [join(JAVA_HOME, 'bin', 'java')] : []), 'java']) {
    const version = /version "(?:1\.)?(\d+)/.exec((await outputOf(command, '-version')) ?? '')?.[1];
    if (SUPPORTED_JAVA.includes(Number(version))) return command;
    if (version) problem = `this is Java ${version} (JAVA_HOME can name another)`;
  }
  throw missing('java', `The local Neo4j needs Java ${SUPPORTED_JAVA.join(' or ')}, and ${problem}.`);
}

export async function assertMavenInstalled(): Promise<void> {
  if ((await outputOf('mvn', '--version')) !== undefined) return;
  throw missing('maven', 'The local Neo4j is downloaded once with Maven, and Maven was not found.');
}

function missing(tool: 'java' | 'maven', problem: string): StartupError {
  const command = INSTALLERS.find(({ marker }) => existsSync(marker))?.[tool];
  const advice = command ? `Install it with: ${command}` : "Install it with your system's package manager.";
  return new StartupError([problem, advice, ALTERNATIVES].join('\n'));
}
