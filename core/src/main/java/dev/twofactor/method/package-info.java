/** What a method and a device are, and the SPI by which methods are found. */
@NullMarked
package dev.twofactor.method;

import org.jspecify.annotations.NullMarked;
