void borders(const char *p, int m, int *border)
{
    int i = 0, j = 0;
    border[i++] = 0; // @start
    while (i < m) {
        if (p[i] == p[j])
            border[i++] = ++j; // @match
        else if (j > 0)
            j = border[j - 1]; // @mismatch
        else
            border[i++] = 0; // @empty
    }
}
