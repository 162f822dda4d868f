void get_next(const char *p, int m, int *next)
{
    int i = 1, j = 0;
    next[1] = 0; // @start
    while (i <= m) {
        if (j == 0 || p[i] == p[j])
            next[++i] = ++j; // @match @empty
        else
            j = next[j]; // @mismatch
    }
}
