/** An immutable matrix and its decompositions. */
@NullMarked
package dev.discern.linalg;

import org.jspecify.annotations.NullMarked;
