/** The commands. Their flags and output are stable; these classes are no part of the API. */
@NullMarked
package dev.discern.workbench.command;

import org.jspecify.annotations.NullMarked;
