import NextAuth, { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { actorForSession, sessionCookie, signInWithPassword } from '@/lib/access/sessions';
import { currentRuntime } from '@/lib/platform/runtime';

/** Made for each request, since there is no runtime while Next builds. */
function authConfig(): NextAuthConfig {
  const runtime = currentRuntime();
  const { name, secure, secret } = sessionCookie(runtime);
  return {
    secret,
    trustHost: true,
    basePath: '/api/auth',
    useSecureCookies: secure,
    session: { strategy: 'jwt' },
    cookies: { sessionToken: { name } },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    providers: [
      Credentials({
        async authorize(credentials) {
          const claims = await signInWithPassword(runtime, credentials);
          return claims ? { id: claims.userId, ...claims } : null;
        },
      }),
    ],
    callbacks: {
      // `user` is given at sign-in. Later calls renew the cookie, unless its holder has lost access.
      async jwt({ token, user }) {
        if (user) return { ...user };
        return (await actorForSession(runtime, token)) ? token : null;
      },
    },
    logger: {
      error(error) {
        if (error instanceof CredentialsSignin)
          runtime.log.warn('Refused a sign-in: wrong email or password');
        else runtime.log.error({ err: error }, 'A sign-in or session failed');
      },
    },
  };
}

export const { handlers, signIn, signOut } = NextAuth(authConfig);
