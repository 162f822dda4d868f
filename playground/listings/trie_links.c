void add_links(int go[][256], int *fail,
               int *queue)
{
    fail[0] = queue[0] = 0;
    for (int head = 0, tail = 1; head < tail;) {
        int u = queue[head++];
        for (int c = 0; c < 256; c++) {
            int v = go[u][c], f = fail[u];
            if (!v)
                continue;
            while (f && !go[f][c])
                f = fail[f]; // @mismatch
            fail[v] = u ? go[f][c] : 0; // @match
            queue[tail++] = v;
        }
    }
}
