/** A code by text message. */
@NullMarked
package dev.twofactor.methods.sms;

import org.jspecify.annotations.NullMarked;
