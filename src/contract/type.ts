import * as TypeBox from 'typebox';

/*! Once built, this holds parts of TypeBox: MIT licence, copyright Haydn Paterson. */

/**
 * The builders that schemas may use. TypeBox has hundreds of modules, which would cost each thread 3 MiB, so the build
 * bundles this file with only what it names.
 */
export const Type = {
  Array: TypeBox.Array,
  Boolean: TypeBox.Boolean,
  Integer: TypeBox.Integer,
  Number: TypeBox.Number,
  Object: TypeBox.Object,
  Optional: TypeBox.Optional,
  Partial: TypeBox.Partial,
  String: TypeBox.String,
  Unknown: TypeBox.Unknown,
  Unsafe: TypeBox.Unsafe,
};
