/** How close tracks are to the truth: GOSPA, OSPA, MOTA and identity switches. */
@NullMarked
package dev.discern.tracking.score;

import org.jspecify.annotations.NullMarked;
