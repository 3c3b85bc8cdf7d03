/** Authenticator apps. */
@NullMarked
package dev.twofactor.methods.totp;

import org.jspecify.annotations.NullMarked;
