void get_nextval(const char *p, int m,
                 const int *next, int *nextval)
{
    nextval[1] = 0; // @start
    for (int i = 2; i <= m; i++) {
        int j = next[i];
        if (p[i] == p[j])
            nextval[i] = nextval[j]; // @match
        else
            nextval[i] = j; // @mismatch
    }
    nextval[m + 1] = next[m + 1];
}
