/** The Karhunen-Loève novelty detector, filter and classifier. */
@NullMarked
package dev.discern.novelty;

import org.jspecify.annotations.NullMarked;
