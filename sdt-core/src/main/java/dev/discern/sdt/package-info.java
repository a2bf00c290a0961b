/** Predictive power, ROC analysis and sequential tests. */
@NullMarked
package dev.discern.sdt;

import org.jspecify.annotations.NullMarked;
