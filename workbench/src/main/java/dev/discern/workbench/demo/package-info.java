/** The page that {@code discern demo} writes. These classes are no part of the API. */
@NullMarked
package dev.discern.workbench.demo;

import org.jspecify.annotations.NullMarked;
