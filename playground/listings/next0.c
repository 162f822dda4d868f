void get_next(const char *p, int m, int *next)
{
    int i = 0, j = -1;
    next[0] = -1; // @start
    while (i < m) {
        if (j == -1 || p[i] == p[j])
            next[++i] = ++j; // @match @empty
        else
            j = next[j]; // @mismatch
    }
}
