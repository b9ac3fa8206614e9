import { asText, at, link, linkAt, text } from '../lenient';
import { bounded, decodeEntities, splitFirstLine } from '../plain-text';

/** What every service hook has, unless its subscription cuts the resource or the messages. */
export interface Hook {
  id: string | undefined;
  eventType: string;
  resource: unknown;
  /** The first line of Azure DevOps's own message. */
  headline: string | undefined;
  /** Its detailed message, without the headline. */
  details: string | undefined;
  projectId: string | undefined;
  project: string | undefined;
  /** The first link in the message that leads to a page. */
  messageUrl: string | undefined;
}

const GUID_BEFORE_PAGE = /\/([\da-f]{8}-[\da-f-]{27})\/_(?:apis|build)\b/i;
const PROJECT_HOLDERS = [
  'project',
  'definition.project',
  'deployment.release.project',
  'repository.project',
  'pullRequest.repository.project',
];

export function isPage(url: string | undefined): boolean {
  return url !== undefined && !url.includes('/_apis/');
}

function detailsOf(body: unknown, headline: string | undefined): string | undefined {
  const details = bounded(text(body, 'detailedMessage.text')).replaceAll('\\r\\n', '\n');
  return asText(headline && details.startsWith(headline) ? details.slice(headline.length) : details);
}

function messageUrlOf(body: unknown): string | undefined {
  const markup = bounded(text(body, 'message.html', 'message.markdown', 'detailedMessage.markdown'));
  const links = [...markup.matchAll(/(?:href=["']?|\]\()(http[^\s()<>"']+)/g)];
  return links.map(([, url = '']) => link(decodeEntities(url))).find(isPage);
}

export function readHook(body: unknown, eventType: string): Hook {
  const resource = at(body, 'resource');
  const [headline] = splitFirstLine(text(body, 'message.text', 'detailedMessage.text'));
  const project = PROJECT_HOLDERS.map((path) => at(resource, path)).find(Boolean);
  return {
    id: text(body, 'id'),
    eventType,
    resource,
    headline,
    details: detailsOf(body, headline),
    projectId:
      text(body, 'resourceContainers.project.id') ??
      text(project, 'id') ??
      GUID_BEFORE_PAGE.exec(linkAt(resource, 'url', 'run.url', 'runUrl') ?? '')?.[1],
    project: text(project, 'name'),
    messageUrl: messageUrlOf(body),
  };
}

/** An identity is an object, or text such as `Name <address>`. */
export function personName(identity: unknown): string | undefined {
  const name = text(identity, 'displayName', 'uniqueName') ?? asText(identity);
  return name?.split(' <')[0];
}

export function branchName(ref: string | undefined): string | undefined {
  return ref?.replace(/^refs\/heads\//, '');
}
