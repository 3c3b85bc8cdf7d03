package dev.twofactor.methods.totp;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.util.Optional;

/** A QR code as an SVG path in a square of {@code size} units, its quiet zone included. */
record QrCode(int size, String path) {

    /** Empty for more text than a QR code holds. */
    static Optional<QrCode> of(String text) {
        try {
            BitMatrix modules = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
            StringBuilder path = new StringBuilder();
            for (int y = 0; y < modules.getHeight(); y++) {
                drawRow(modules.getRow(y, null), y, path);
            }
            return Optional.of(new QrCode(modules.getWidth(), path.toString()));
        } catch (WriterException e) {
            return Optional.empty();
        }
    }

    private static void drawRow(BitArray row, int y, StringBuilder path) {
        for (int x = row.getNextSet(0); x < row.getSize(); x = row.getNextSet(row.getNextUnset(x))) {
            int run = row.getNextUnset(x) - x;
            path.append("M" + x + " " + y + "h" + run + "v1h-" + run + "z");
        }
    }
}
