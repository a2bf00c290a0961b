/** Tables as people save them, and files written whole or not at all. */
@NullMarked
package dev.discern.workbench.io;

import org.jspecify.annotations.NullMarked;
