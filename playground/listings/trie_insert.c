int insert(const char *p, int m, int go[][256],
           int *ends, int states)
{
    int u = 0;
    for (int i = 0; i < m; i++) {
        int c = (unsigned char)p[i];
        if (!go[u][c])
            go[u][c] = states++;
        u = go[u][c];
    }
    ends[u] = 1; // @start
    return states;
}
