/** Approximate entropy and its relatives. */
@NullMarked
package dev.discern.apen;

import org.jspecify.annotations.NullMarked;
