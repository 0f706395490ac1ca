import type { StandardSchemaV1 } from '@standard-schema/spec';

/** A Standard Schema, or one for each field. */
export type Payload = StandardSchemaV1 | Record<string, StandardSchemaV1>;

/** What `execute` takes. */
export type InputOf<Schema> = Schema extends StandardSchemaV1
  ? StandardSchemaV1.InferInput<Schema>
  : Schema extends Record<string, StandardSchemaV1>
    ? Loosen<{ [Name in keyof Schema]: StandardSchemaV1.InferInput<Schema[Name]> }>
    : unknown;

/** What the handler gets. */
export type OutputOf<Schema> = Schema extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Schema>
  : Schema extends Record<string, StandardSchemaV1>
    ? { [Name in keyof Schema]: StandardSchemaV1.InferOutput<Schema[Name]> }
    : unknown;

/** Fields that may be undefined may be left out. */
type Loosen<Fields> = Partial<Fields> & {
  [Name in keyof Fields as undefined extends Fields[Name] ? never : Name]: Fields[Name];
};

export function isPayload(payload: unknown): payload is Payload {
  return isSchema(payload) || (typeof payload === 'object' && !!payload && Object.values(payload).every(isSchema));
}

/** The arguments as the schema gives them. Rejects with an error whose `issues` say what is wrong. */
export async function checkPayload(method: string, payload: Payload, args: unknown): Promise<unknown> {
  const result = await (isSchema(payload) ? payload['~standard'].validate(args) : checkFields(payload, args));
  if (!result.issues) return result.value;
  const problems = result.issues.map(({ path = [], message }) => {
    const place = path.map((part) => String(typeof part === 'object' ? part.key : part)).join('.');
    return place ? `${place}: ${message}` : message;
  });
  const error = new TypeError(`The payload of "${method}" is refused. ${problems.join('; ')}`);
  throw Object.assign(error, { code: 'invalid', issues: result.issues });
}

async function checkFields(
  schemas: Record<string, StandardSchemaV1>,
  args: unknown,
): Promise<StandardSchemaV1.Result<unknown>> {
  const issues: StandardSchemaV1.Issue[] = [];
  const fields: [string, unknown][] = [];
  const given = new Map(Object.entries(args ?? {}));
  for (const [name, schema] of Object.entries(schemas)) {
    const result = await schema['~standard'].validate(given.get(name));
    if (!result.issues) fields.push([name, result.value]);
    for (const { message, path = [] } of result.issues ?? []) issues.push({ message, path: [name, ...path] });
  }
  return issues.length ? { issues } : { value: Object.fromEntries(fields) };
}

function isSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as Partial<StandardSchemaV1> | null)?.['~standard']?.validate === 'function';
}
