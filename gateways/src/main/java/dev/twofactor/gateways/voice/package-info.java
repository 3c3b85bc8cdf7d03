/** The voices that speak a call. */
@NullMarked
package dev.twofactor.gateways.voice;

import org.jspecify.annotations.NullMarked;
