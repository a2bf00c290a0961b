/** Simulated acousto-optic processors. */
@NullMarked
package dev.discern.optics;

import org.jspecify.annotations.NullMarked;
