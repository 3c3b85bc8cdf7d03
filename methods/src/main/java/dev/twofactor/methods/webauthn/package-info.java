/** Security keys. */
@NullMarked
package dev.twofactor.methods.webauthn;

import org.jspecify.annotations.NullMarked;
