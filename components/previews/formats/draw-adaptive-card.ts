import { AdaptiveCard, GlobalSettings, HostConfig, OpenUrlAction } from 'adaptivecards';
import { isWebAddress } from '../markup/payload-link';

/** Teams' text colours, and the tints of its container styles. */
const PALETTES = {
  light: {
    text: {
      default: '#242424',
      accent: '#4f52b2',
      good: '#0e700e',
      warning: '#835b00',
      attention: '#b10e1c',
    },
    subtle: '#595959',
    line: '#e0e0e0',
    fill: {
      default: '#ffffff',
      emphasis: '#f0f0f0',
      accent: '#e8ebfa',
      good: '#e7f2da',
      warning: '#fbf6d9',
      attention: '#fcf4f6',
    },
  },
  dark: {
    text: {
      default: '#ffffff',
      accent: '#aab1fa',
      good: '#92c353',
      warning: '#f2e384',
      attention: '#ff9aa2',
    },
    subtle: '#c2c2c2',
    line: '#484848',
    fill: {
      default: '#292929',
      emphasis: '#333333',
      accent: '#2f2f4a',
      good: '#0d2e0d',
      warning: '#463100',
      attention: '#3e1f25',
    },
  },
};

function mapValues<Value>(
  colours: Record<string, string>,
  to: (colour: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(colours).map(([name, colour]) => [name, to(colour)]));
}

function teamsHostConfig(dark: boolean): HostConfig {
  const { text, subtle, line, fill } = PALETTES[dark ? 'dark' : 'light'];
  const foregroundColors = mapValues(text, (colour) => ({ default: colour, subtle }));
  return new HostConfig({
    fontFamily: '"Segoe UI", var(--font-geist-sans, system-ui), sans-serif',
    fontSizes: { small: 12, default: 14, medium: 14, large: 18, extraLarge: 24 },
    spacing: { small: 8, default: 12, medium: 16, large: 20, extraLarge: 24, padding: 16 },
    separator: { lineThickness: 1, lineColor: line },
    containerStyles: mapValues(fill, (backgroundColor) => ({ backgroundColor, foregroundColors })),
    actions: { maxActions: 6, buttonSpacing: 8, actionsOrientation: 'horizontal', actionAlignment: 'left' },
  });
}

GlobalSettings.setTabIndexAtCardRoot = false;
// Left unprocessed, a TextBlock is written as text. Processed, it would be written as HTML.
AdaptiveCard.onProcessMarkdown = (_text, result): void => {
  result.didProcess = false;
};

export function drawAdaptiveCard(content: unknown, dark: boolean): HTMLElement | undefined {
  const card = new AdaptiveCard();
  card.hostConfig = teamsHostConfig(dark);
  card.onExecuteAction = (action): void => {
    if (action instanceof OpenUrlAction && isWebAddress(action.url))
      window.open(action.url, '_blank', 'noreferrer');
  };
  card.parse(content);
  return card.render();
}
