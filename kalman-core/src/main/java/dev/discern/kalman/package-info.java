/** Kalman filters, the smoother, and motion and sensor models. */
@NullMarked
package dev.discern.kalman;

import org.jspecify.annotations.NullMarked;
