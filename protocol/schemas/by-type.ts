import * as z from 'zod';

export type ByType<Base extends z.ZodRawShape, Data extends Record<string, z.ZodType>> = {
  [Type in keyof Data & string]: z.infer<
    z.ZodObject<Base & { type: z.ZodLiteral<Type>; data: Data[Type] }>
  >;
}[keyof Data & string];

/** A union of `{ ...base, type, data }`, with one member for each key of `data`. */
export function byType<Base extends z.ZodRawShape, Data extends Record<string, z.ZodType>>(
  base: Base,
  data: Data,
): z.ZodType<ByType<Base, Data>> {
  const variants = Object.entries(data).map(([type, schema]) =>
    z.object({ ...base, type: z.literal(type), data: schema }),
  );
  const union = z.discriminatedUnion('type', variants as [(typeof variants)[number]]);
  return union as unknown as z.ZodType<ByType<Base, Data>>;
}
