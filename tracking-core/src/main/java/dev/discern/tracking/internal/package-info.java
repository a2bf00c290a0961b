/** Helpers that the tracking packages share. No part of the API: anything here may change in any release. */
@NullMarked
package dev.discern.tracking.internal;

import org.jspecify.annotations.NullMarked;
