/** YubiKey OTP. */
@NullMarked
package dev.twofactor.methods.yubikey;

import org.jspecify.annotations.NullMarked;
