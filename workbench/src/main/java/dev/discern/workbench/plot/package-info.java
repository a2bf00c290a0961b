/** Plots as PNG or SVG, with no display needed. */
@NullMarked
package dev.discern.workbench.plot;

import org.jspecify.annotations.NullMarked;
