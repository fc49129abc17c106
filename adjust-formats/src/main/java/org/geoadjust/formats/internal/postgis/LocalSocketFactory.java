package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import javax.net.SocketFactory;

/** Gives the JDBC driver, which knows only TCP, a Unix domain socket. The driver makes it by its class name. */
public final class LocalSocketFactory extends SocketFactory {
    private final String path;

    public LocalSocketFactory(String path) {
        this.path = path;
    }

    @Override
    public Socket createSocket() throws IOException {
        return new ChannelSocket(SocketChannel.open(UnixDomainSocketAddress.of(path)));
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket();
    }

    /** The channel does not block, because the driver looks for messages by reading with a timeout. */
    private static final class ChannelSocket extends Socket {
        private final SocketChannel channel;
        private final Selector selector = Selector.open();
        private int timeout;

        ChannelSocket(SocketChannel channel) throws IOException {
            this.channel = channel;
            channel.configureBlocking(false);
        }

        @Override
        public boolean isConnected() {
            return true;
        }

        @Override
        public void setSoTimeout(int milliseconds) {
            timeout = milliseconds;
        }

        @Override
        public int getSoTimeout() {
            return timeout;
        }

        @Override
        public InputStream getInputStream() {
            return new InputStream() {
                @Override
                public int read() throws IOException {
                    byte[] one = new byte[1];
                    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
                }

                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
                    int count = channel.read(buffer);
                    for (; count == 0 && length > 0; count = channel.read(buffer)) {
                        await(SelectionKey.OP_READ, timeout);
                    }
                    return count;
                }
            };
        }

        @Override
        public OutputStream getOutputStream() {
            return new OutputStream() {
                @Override
                public void write(int one) throws IOException {
                    write(new byte[] {(byte) one}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    for (ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length); buffer.hasRemaining(); ) {
                        if (channel.write(buffer) == 0) {
                            await(SelectionKey.OP_WRITE, 0);
                        }
                    }
                }
            };
        }

        @Override
        public synchronized void close() throws IOException {
            try (channel;
                    selector) {
                super.close();
            }
        }

        private void await(int operation, int milliseconds) throws IOException {
            channel.register(selector, operation);
            selector.selectedKeys().clear();
            if (selector.select(milliseconds) == 0
                    && (milliseconds > 0 || Thread.currentThread().isInterrupted())) {
                throw new SocketTimeoutException("The server did not answer in time");
            }
        }
    }
}
