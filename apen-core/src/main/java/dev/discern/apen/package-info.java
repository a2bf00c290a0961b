/**
 * Approximate entropy and its relatives, in batch and streaming; state-change detection; chaos and scaling measures.
 */
@NullMarked
package dev.discern.apen;

import org.jspecify.annotations.NullMarked;
