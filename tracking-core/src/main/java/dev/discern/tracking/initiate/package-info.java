/** The Hough transform, and the initiators that start tracks from it (Casasent and Slaski 1988). */
@NullMarked
package dev.discern.tracking.initiate;

import org.jspecify.annotations.NullMarked;
