/** Helpers that the modules share. No part of the API: anything here may change in any release. */
@NullMarked
package dev.discern.linalg.internal;

import org.jspecify.annotations.NullMarked;
