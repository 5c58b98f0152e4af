export const ATTRIBUTE_TYPES = ['integer', 'number', 'boolean', 'text'] as const;
export type AttributeType = (typeof ATTRIBUTE_TYPES)[number];
export type AttributeValue = string | number | boolean;

/** A column of values, one for each node that has it. */
export interface Attribute {
  readonly name: string;
  readonly type: AttributeType;
}

/** An index has no more. */
export const MOST_ATTRIBUTES = 1000;
