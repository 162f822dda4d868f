int walk(const char *t, int n, int go[][256],
         const int *fail, const int *ends)
{
    int count = 0, u = 0;
    for (int i = 0; i < n; i++) {
        int c = (unsigned char)t[i];
        while (u && !go[u][c])
            u = fail[u]; // @mismatch
        u = go[u][c]; // @match
        for (int v = u; v; v = fail[v])
            count += ends[v];
    }
    return count;
}
