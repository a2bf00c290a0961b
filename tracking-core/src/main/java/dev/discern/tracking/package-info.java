/** Multi-target tracking, from detections to tracks. */
@NullMarked
package dev.discern.tracking;

import org.jspecify.annotations.NullMarked;
