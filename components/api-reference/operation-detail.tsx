import type { ReactNode } from 'react';
import { componentName, type Content, type OpenApiDocument } from '@/app/api/openapi-types';
import { CodeBlock } from '@/components/common/copy';
import { curlFor } from './curl';
import { type Part, partsOf, typeOf } from './describe-schema';
import type { Entry } from './entries';
import { PartList } from './part-list';
import { Prose } from './prose';

function Block({ title, note, children }: { title: string; note?: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <h4 className="text-[13px] font-medium">
        {title} {note && <span className="ml-1 font-normal text-muted-foreground">{note}</span>}
      </h4>
      {children}
    </div>
  );
}

function formOf(content: Content): string {
  return Object.entries(content)
    .map(([type, { schema }]) => (type === 'application/json' ? typeOf(schema) : type))
    .join(' or ');
}

export function OperationDetail({ entry, document }: { entry: Entry; document: OpenApiDocument }): ReactNode {
  const { schemas, responses: problems } = document.components;
  const { description, path, parameters = [], requestBody, responses } = entry;
  const partsIn = (content: Content): Part[] => partsOf(content['application/json']?.schema ?? {}, schemas);
  const [answer] = Object.values(responses);
  const given = (place: string): Part[] =>
    parameters
      .filter((parameter) => parameter.in === place)
      .map(({ name, required, schema, description }) => ({
        name,
        required,
        schema: { ...schema, description },
      }));

  return (
    <div className="grid gap-x-6 gap-y-4 border-t p-3 sm:p-4 lg:grid-cols-2">
      {description && (
        <p className="max-w-3xl text-[13px] lg:col-span-2">
          <Prose text={description} />
        </p>
      )}
      <div className="flex min-w-0 flex-col gap-4">
        {path && (
          <Block title="Example">
            <CodeBlock
              code={curlFor(entry, document.servers[0]?.url ?? '')}
              label={`curl command: ${entry.summary}`}
            />
          </Block>
        )}
        {Object.entries({ Query: given('query'), Headers: given('header') }).map(
          ([title, parts]) =>
            parts.length > 0 && (
              <Block key={title} title={title}>
                <PartList parts={parts} schemas={schemas} marks="required" />
              </Block>
            ),
        )}
        {requestBody && (
          <Block title="Body" note={formOf(requestBody.content)}>
            <PartList
              parts={partsIn(requestBody.content)}
              schemas={schemas}
              marks={path ? 'required' : 'optional'}
            />
          </Block>
        )}
      </div>
      <div className="flex min-w-0 flex-col gap-4">
        {answer?.content && (
          <Block title="Answer" note={formOf(answer.content)}>
            <PartList parts={partsIn(answer.content)} schemas={schemas} marks="optional" />
          </Block>
        )}
        <Block title="Statuses">
          <dl className="grid grid-cols-[auto_1fr] items-baseline gap-x-3 gap-y-1 text-[13px]">
            {Object.entries(responses).map(([status, { $ref, description }]) => (
              <div key={status} className="contents">
                <dt className="font-mono text-xs">{status === 'default' ? 'Other' : status}</dt>
                <dd className="text-muted-foreground">
                  <Prose text={($ref ? problems[componentName($ref)]?.description : description) ?? ''} />
                </dd>
              </div>
            ))}
          </dl>
        </Block>
      </div>
    </div>
  );
}
