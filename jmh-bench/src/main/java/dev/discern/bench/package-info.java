/** Benchmarks beside other tools. */
@NullMarked
package dev.discern.bench;

import org.jspecify.annotations.NullMarked;
