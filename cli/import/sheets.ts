/** The four sheets. Their columns come from the network's schema, so a new key is a new column. */
import * as z from 'zod';
import { networkSchema } from '../../protocol/index.js';
import { name } from '../../protocol/schemas/primitives.js';
import { ROW_LIMITS } from './limits.js';

export type SheetName = keyof typeof ROW_LIMITS;

export interface Column {
  key: string;
  kind: 'code' | 'text' | 'number' | 'boolean' | 'choice' | 'posts';
  isRequired: boolean;
}

export interface Sheet {
  name: SheetName;
  /** What one row is. */
  noun: string;
  /** A network needs no gates, and may have no staff yet. */
  isRequired: boolean;
  columns: Column[];
  maxRows: number;
}

function kindOf(key: string, schema: z.core.$ZodType): Column['kind'] | undefined {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    return kindOf(key, schema.unwrap());
  }
  if (schema instanceof z.ZodString) return schema === name ? 'code' : 'text';
  if (schema instanceof z.ZodNumber) return 'number';
  if (schema instanceof z.ZodBoolean) return 'boolean';
  if (schema instanceof z.ZodEnum) return 'choice';
  return key === 'posts' ? 'posts' : undefined;
}

function sheet(name: SheetName, noun: string, shape: z.ZodRawShape, isRequired: boolean): Sheet {
  const columns = Object.entries(shape).flatMap(([key, schema]) => {
    const kind = kindOf(key, schema);
    return kind ? [{ key, kind, isRequired: !z.safeParse(schema, undefined).success }] : [];
  });
  return { name, noun, isRequired, columns, maxRows: ROW_LIMITS[name] };
}

const { stations, sections, staff } = networkSchema.shape;
const gate = sections.element.shape.gates.unwrap().element;

export const SHEETS: Record<SheetName, Sheet> = {
  stations: sheet('stations', 'station', stations.element.shape, true),
  sections: sheet('sections', 'section', sections.element.shape, true),
  gates: sheet('gates', 'gate', { section: name, ...gate.shape }, false),
  staff: sheet('staff', 'staff', staff.unwrap().element.shape, false),
};

export const requiredKeys = ({ columns }: Sheet): string[] =>
  columns.filter(({ isRequired }) => isRequired).map(({ key }) => key);
